package bind

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"
)

var (
	darkColours = regexp.MustCompile(`@media\s*\(prefers-color-scheme:\s*dark\)\s*\{[^{}]*\{[^{}]*\}\s*\}`)
	namedColour = regexp.MustCompile(`(--[\w-]+):\s*([^;}]+)`)
	styleRule   = regexp.MustCompile(`([^{}]+)\{([^{}]*)\}`)
	fontInBrief = regexp.MustCompile(`^(?:(\d00|bold) )?([\d.]+px) (.+)$`)
	// presentation matches the properties of CSS that SVG also takes as attributes.
	presentation = regexp.MustCompile(`^(fill|stroke(-width|-dasharray|-linecap|-linejoin)?|opacity|text-anchor|marker-(start|end)|font-(family|size|style|weight))$`)
)

// plainFigure makes an SVG fit for a reader that has no var(), or no style sheet in a picture at all, and would draw it in solid black.
// Each shape is given its light colours as attributes. The style sheet stays, for anything that attributes cannot say.
func plainFigure(data []byte) ([]byte, error) {
	data = darkColours.ReplaceAll(data, nil)
	for _, named := range namedColour.FindAllSubmatch(data, -1) {
		data = bytes.ReplaceAll(data, fmt.Appendf(nil, "var(%s)", named[1]), named[2])
	}
	document, err := html.Parse(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	svg := cascadia.Query(document, compile("svg"))
	if svg == nil {
		return nil, errors.New("there is no <svg> in it")
	}
	for _, r := range rulesOf(svg) {
		for _, n := range cascadia.QueryAll(document, r.selector) {
			r.applyTo(n)
		}
	}
	giveHeight(svg)
	var out bytes.Buffer
	err = html.Render(&out, svg)
	return out.Bytes(), err
}

type rule struct {
	selector     cascadia.Sel
	declarations string
}

// rulesOf lists a figure's rules, each after those that it overrides.
func rulesOf(svg *html.Node) (rules []rule) {
	for _, style := range find(svg, "style") {
		for _, match := range styleRule.FindAllStringSubmatch(words(style), -1) {
			selectors, _ := cascadia.ParseGroup(match[1]) // what it cannot read is left to the style sheet
			for _, s := range selectors {
				rules = append(rules, rule{s, match[2]})
			}
		}
	}
	slices.SortStableFunc(rules, func(a, b rule) int {
		first, second := a.selector.Specificity(), b.selector.Specificity()
		return slices.Compare(first[:], second[:])
	})
	return rules
}

func (r rule) applyTo(n *html.Node) {
	for declaration := range strings.SplitSeq(r.declarations, ";") {
		property, value, _ := strings.Cut(declaration, ":")
		property, value = strings.TrimSpace(property), strings.TrimSpace(value)
		if font := fontInBrief.FindStringSubmatch(value); property == "font" && font != nil {
			set(n, "font-weight", cmp.Or(font[1], "normal"))
			set(n, "font-size", font[2])
			set(n, "font-family", font[3])
		} else if presentation.MatchString(property) {
			set(n, property, value)
		}
	}
}

// giveHeight works out what a browser would. Some readers take a picture with no height to fill the page.
func giveHeight(svg *html.Node) {
	var left, top, across, down, width float64
	_, err := fmt.Sscan(attribute(svg, "viewBox")+" "+attribute(svg, "width"), &left, &top, &across, &down, &width)
	if err == nil && across > 0 && attribute(svg, "height") == "" {
		set(svg, "height", fmt.Sprintf("%.0f", width*down/across))
	}
}
