//go:build slow

package main

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/algol"
	"saigen/impl/experiments/algol60"
)

func dataPaths(t *testing.T, p tab) {
	p.openExample(t, "algol", "A sum of squares", "3")
	lit := p.eval(`[...document.querySelectorAll(".wire.used")].map(wire => wire.dataset.path).join()`)
	assert.Equal(t, "C → A1,Q → A2,A1 → fixed,A2 → fixed,fixed → A", lit, "order 2")
	assert.Contains(t, p.eval(element(`.paths [data-register="N"]`)+`.getAttribute("aria-description")`), "program counter")
	const idle = `[...document.querySelectorAll(".wire:not(.used)")].map(wire => wire.dataset.path).sort().join()`
	assert.Empty(t, p.eval(idle), "idle wires are not drawn")
	p.eval(element(`[data-box="program"]`) + `.dispatchEvent(new Event("pointerenter"))`)
	assert.Equal(t, "M → program,program → Q", p.eval(idle), "until a box is pointed at")

	// Each wire must start on the edge of one box and end on that of the other. The browser measures them.
	const misplaced = `(import("../assets/bench/pictures/algol-paths.js").then(({dataPaths}) => {
		const [picture] = dataPaths({Registers: {}, Wires: WIRES, Used: USED}, innerWidth - 50);
		document.body.append(picture);
		const touches = (name, {x, y}) => {
			const box = picture.querySelector('[data-box="' + name + '"]'), {e, f} = box.transform.baseVal[0].matrix, {width, height} = box.firstChild.getBBox();
			return x > e - 15 && x < e + width + 9 && y > f - 15 && y < f + height + 9;
		};
		const wires = [...picture.querySelectorAll(".wire.used")];
		window.found = [wires.length, picture.querySelectorAll(".wire.extra").length, ...wires.filter(wire => {
			const [from, , to] = wire.dataset.path.split(" ");
			return from != "B" && !touches(from, wire.getPointAtLength(0)) || !touches(to, wire.getPointAtLength(wire.getTotalLength()));
		}).map(wire => wire.dataset.path)].join();
	}), 0)`
	asJSON := func(paths []algol.Path) string {
		data, err := json.Marshal(paths)
		require.NoError(t, err)
		return string(data)
	}
	paper := algol.Paper().Paths()
	for _, width := range []int64{1400, 390} {
		p.do(chromedp.EmulateViewport(width, 800))
		for _, used := range [][]algol.Path{paper, algol60.Microprogram().Paths()} {
			extra := slices.DeleteFunc(slices.Clone(used), func(path algol.Path) bool { return slices.Contains(paper, path) })
			p.openExample(t, "algol", "A sum of squares", "3")
			p.eval(strings.NewReplacer("WIRES", asJSON(paper), "USED", asJSON(used)).Replace(misplaced))
			p.waitFor("window.found")
			assert.Equal(t, strconv.Itoa(len(used))+","+strconv.Itoa(len(extra)), p.eval("window.found"), "at %d px", width)
			t.Logf("%d paths, %d of them not the paper's", len(used), len(extra))
		}
	}
}
