// Keeps the copies in the browser's IndexedDB, each under its chapter's name as {name, bytes}: the file just as it was given.

const storeName = "copies";

function openDatabase() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open("saigen", 1);
    request.onupgradeneeded = () => request.result.createObjectStore(storeName);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** Makes one request, and waits for its whole transaction: a full disk shows only at the end. */
async function ask(mode, makeRequest) {
  const database = await openDatabase();
  try {
    const transaction = database.transaction(storeName, mode);
    const request = makeRequest(transaction.objectStore(storeName));
    return await new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  } finally {
    database.close();
  }
}

export const keptNames = () => ask("readonly", (store) => store.getAllKeys());
export const take = (chapter) => ask("readonly", (store) => store.get(chapter));
export const keep = (chapter, file) => ask("readwrite", (store) => store.put(file, chapter));

export async function remove(chapter) {
  await ask("readwrite", (store) => store.delete(chapter));
  remember(`page-${chapter}`, "");
}

/** Notes a small thing for other pages, such as that the column is closed. An empty value forgets it. */
export function remember(key, value) {
  try {
    if (value) localStorage.setItem(`saigen-copy-${key}`, value);
    else localStorage.removeItem(`saigen-copy-${key}`);
  } catch {
    // It lasts for this page only.
  }
}

export function recall(key) {
  try {
    return localStorage.getItem(`saigen-copy-${key}`);
  } catch {
    return null;
  }
}
