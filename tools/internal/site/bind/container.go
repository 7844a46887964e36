package bind

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"hash/crc32"
	"path"
	"slices"
	"time"
)

const (
	// identifier stays the same from one edition to the next, so that a reader's library keeps their place and their notes.
	identifier = "urn:uuid:6f1c0a52-7d3e-4b89-a5c4-5a19e2b7d064"
	coverFile  = "assets/bound/cover.svg"
)

// carried are the site's assets that go into the e-book, at the same places.
var carried = []string{coverFile, "assets/bound/text.css", "assets/DejaVuSansMono.ttf"}

var mediaTypes = map[string]string{
	".xhtml": "application/xhtml+xml", ".css": "text/css", ".ttf": "font/ttf",
	".svg": "image/svg+xml", ".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg", ".gif": "image/gif",
}

// A publication is what the e-book says of itself.
type publication struct {
	Identifier, Title, Modified string
	Items                       []item // the documents among them are in reading order
	Contents                    []*entry
}

// An item is one file of the e-book.
type item struct {
	Place string
	data  []byte
}

// MediaType says what kind of file it is.
func (i item) MediaType() string { return mediaTypes[path.Ext(i.Place)] }

// IsDocument reports whether it is read in its turn, as against used by one that is.
func (i item) IsDocument() bool { return path.Ext(i.Place) == ".xhtml" }

// IsCover reports whether it is the picture that a library shows.
func (i item) IsCover() bool { return i.Place == coverFile }

// pack makes an EPUB 3 of the leaves and all that they use. It has EPUB 2's contents too, for older readers.
func (b *book) pack(contents []*entry, leaves []*leaf) ([]byte, error) {
	p := publication{Identifier: identifier, Title: "saigen: " + leaves[0].Title, Modified: b.modified.Format(time.RFC3339), Contents: contents}
	bound, used := map[string]*leaf{}, slices.Clone(carried)
	for _, l := range leaves {
		bound[l.Place] = l
	}
	for _, l := range leaves {
		data, pictures, err := l.document(bound)
		if err != nil {
			return nil, err
		}
		p.Items, used = append(p.Items, item{documentOf(l.Place), data}), append(used, pictures...)
	}
	slices.Sort(used)
	for _, place := range slices.Compact(used) {
		data, err := b.file(place)
		if err != nil {
			return nil, err
		}
		if path.Ext(place) == ".svg" {
			if data, err = plainFigure(data); err != nil {
				return nil, fmt.Errorf("%s: %w", place, err)
			}
		}
		p.Items = append(p.Items, item{safeName(place), data})
		if mediaTypes[path.Ext(place)] == "" {
			return nil, fmt.Errorf("%s cannot be a picture in an e-book; use SVG, PNG, JPEG or GIF", place)
		}
	}
	files := slices.Clone(p.Items)
	for _, place := range []string{"META-INF/container.xml", "package.opf", "contents.xhtml", "contents.ncx"} {
		data, err := renderXML(path.Base(place), p)
		if err != nil {
			return nil, err
		}
		files = append(files, item{place, data})
	}
	return archive(files, b.modified)
}

// renderXML adds the declaration, which a template for HTML would escape.
func renderXML[T any](name string, data T) ([]byte, error) {
	document, err := render(name, data)
	return append([]byte(xml.Header), document...), err
}

// archive zips the files. A reader knows the format by the first, which must be stored bare.
func archive(files []item, modified time.Time) ([]byte, error) {
	var out bytes.Buffer
	z, mimetype := zip.NewWriter(&out), []byte("application/epub+zip")
	w, err := z.CreateRaw(&zip.FileHeader{
		Name: "mimetype", Method: zip.Store, ReaderVersion: 20, CRC32: crc32.ChecksumIEEE(mimetype),
		CompressedSize64: uint64(len(mimetype)), UncompressedSize64: uint64(len(mimetype)),
	})
	if err == nil {
		_, err = w.Write(mimetype)
	}
	for i := 0; err == nil && i < len(files); i++ {
		if w, err = z.CreateHeader(&zip.FileHeader{Name: files[i].Place, Method: zip.Deflate, Modified: modified}); err == nil {
			_, err = w.Write(files[i].data)
		}
	}
	err = errors.Join(err, z.Close())
	return out.Bytes(), err
}
