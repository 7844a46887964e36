package weave

import (
	"path"
	"strings"

	"github.com/alecthomas/chroma/v2"
	"github.com/alecthomas/chroma/v2/lexers"
)

// plainAbove is the size in bytes past which a file is shown without colours.
const plainAbove = 200_000

// periodLexer colours the comments, strings and keywords of a language that chroma does not know.
// An empty pattern matches nothing.
func periodLexer(comment, literal, keyword string) chroma.Lexer {
	return chroma.MustNewLexer(&chroma.Config{}, func() chroma.Rules {
		var rules []chroma.Rule
		for _, rule := range []chroma.Rule{
			{Pattern: comment, Type: chroma.Comment}, {Pattern: literal, Type: chroma.String}, {Pattern: keyword, Type: chroma.Keyword},
			{Pattern: `\w+| +|[\s\S]`, Type: chroma.Text},
		} {
			if rule.Pattern != "" {
				rules = append(rules, rule)
			}
		}
		return chroma.Rules{"root": rules}
	})
}

// periodLexers are keyed by a fence's language or a file's extension.
var periodLexers = map[string]chroma.Lexer{
	"col":   periodLexer(`#.*`, `"[^"\n]*"|'[^'\n]*'`, `\[\w+\]|^(SYNTAX TABLE|M-ROUTINES|SYMBOLS|MARKS)\b`),
	"alg":   periodLexer(`\bcomment\b[^;]*;`, ``, `\b(begin|end|integer|real|Boolean|array|procedure|value|if|then|else|go ?to|for|step|until|while|do)\b`),
	"micro": periodLexer(`^#.*|\b(printed|repaired|added)\b`, `<[\w #]+>`, `^part .*|\bf[A-Z]:\w+`),
	"sno":   periodLexer(`^\*.*`, `"[^"\n]*"|'[^'\n]*'`, `\b(END|SYSIN|SYSLPT)\b|^\w+,`),
	"pal":   periodLexer(`/.*`, ``, `^\w+,`),
	"mass":  periodLexer(`/.*`, `[XC]?"[^"\n]*"`, `^\w+`),
	"m":     periodLexer(`/\*[\s\S]*?\*/`, ``, `#symbol\b|\b(if|elseif|else|while|break|exit|return|null)\b`),
	"txtar": periodLexer(`^#.*`, `^-- .* --$`, `^(! )?(saigen|printed|recorded|differs|figure|example|excerpt|stdout|stderr|status|cmp)\b`),
}

// lexerFor chooses by the file's name if there is one, and then by the language. It may return nil.
func lexerFor(language, file string) chroma.Lexer {
	extension := strings.TrimPrefix(path.Ext(file), ".")
	for _, name := range []string{extension, language} {
		if lexer := periodLexers[name]; lexer != nil {
			return lexer
		}
	}
	switch {
	case extension == "mk" || path.Base(file) == "Makefile":
		return lexers.Get("make")
	case language == "" && strings.Contains(" go apl css js html json sh yml ", " "+extension+" "):
		return lexers.Get(extension)
	case language == "" || language == "text":
		return nil
	}
	return lexers.Get(language)
}

// class is the style sheet's name for a kind of token.
func class(t chroma.TokenType) string {
	switch {
	case t.InCategory(chroma.Comment):
		return "c"
	case t == chroma.KeywordType || t == chroma.NameBuiltin:
		return "t"
	case t.InCategory(chroma.Keyword):
		return "k"
	case t.InSubCategory(chroma.String):
		return "s"
	case t.InSubCategory(chroma.Number):
		return "n"
	}
	return ""
}

// highlight returns the HTML of each line of code. If link gives an address for the token
// that starts at a line and a byte of it, both from 0, the token leads there.
func highlight(lexer chroma.Lexer, code string, link func(line, column int) string) []string {
	if code == "" {
		return nil
	}
	tokens := []chroma.Token{{Type: chroma.Text, Value: code}}
	if lexer != nil && len(code) <= plainAbove {
		if lexed, err := chroma.Tokenise(lexer, nil, code); err == nil {
			tokens = lexed
		}
	}
	var lines []string
	var b strings.Builder
	column := 0
	for _, token := range tokens {
		for piece := range strings.Lines(token.Value) {
			piece, ended := strings.CutSuffix(piece, "\n")
			address := ""
			if link != nil && piece != "" {
				address = link(len(lines), column)
			}
			switch style := class(token.Type); {
			case address != "":
				// A tab stop at every name would make the page useless by keyboard; the search box finds definitions.
				b.WriteString(`<a tabindex="-1" href="` + escape(address) + `">` + escape(piece) + "</a>")
			case style != "" && piece != "":
				b.WriteString(`<span class="` + style + `">` + escape(piece) + "</span>")
			default:
				b.WriteString(escape(piece))
			}
			if column += len(piece); ended {
				lines, column = append(lines, b.String()), 0
				b.Reset()
			}
		}
	}
	if b.Len() > 0 {
		lines = append(lines, b.String())
	}
	return lines
}
