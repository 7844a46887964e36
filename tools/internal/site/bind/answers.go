package bind

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"saigen/tools/internal/site/weave"
)

const (
	exerciseAnchor = "Exercise-" // as the site has it, with a number after it
	answerAnchor   = "Answer-"
)

// withAnswers moves the answers out of a chapter's leaves, and into one more at the end. A link goes each way.
func withAnswers(leaves []*leaf) []*leaf {
	end := &leaf{
		weave.Page{Place: strings.TrimSuffix(leaves[0].Place, ".html") + "-answers.html", Title: "Answers"},
		element("main", "", element("h1", "", text("Answers"))),
	}
	var answers []*html.Node
	for _, l := range leaves {
		var question *html.Node
		for _, n := range find(l.body, "p.exercise, div.answer") {
			if is(n, "p.exercise") {
				question = n
			} else if question != nil {
				answers = append(answers, moveAnswer(n, question, l, end))
			}
		}
	}
	if len(answers) == 0 {
		return leaves
	}
	slices.SortStableFunc(answers, func(a, b *html.Node) int { // by number, which is not the order of the text
		first, second := attribute(a, "id"), attribute(b, "id")
		return cmp.Or(len(first)-len(second), strings.Compare(first, second))
	})
	for _, answer := range answers {
		end.body.AppendChild(answer)
	}
	return append(leaves, end)
}

func moveAnswer(answer, question *html.Node, from, to *leaf) *html.Node {
	asked := attribute(question, "id")
	number := strings.TrimPrefix(asked, exerciseAnchor)
	link := func(to address, class, words string) *html.Node {
		return set(element("a", class, text(words)), "href", to.rooted())
	}
	question.AppendChild(text(" "))
	question.AppendChild(link(address{to.Place, answerAnchor + number}, "to-answer", "Answer"))
	for _, summary := range find(answer, ".summary") {
		back := element("small", "", link(address{from.Place, asked}, "", from.Title))
		replace(summary, element("h2", "", text("Exercise "+number+" "), back))
	}
	working := answer.Parent
	remove(answer)
	if strings.TrimSpace(words(working)) == "" {
		remove(working)
	}
	return set(answer, "id", answerAnchor+number)
}
