package scaffold

import (
	"io/fs"
	"path"
	"regexp"
	"strings"
)

// placeholders are the template's words that can be true of no other experiment.
var placeholders = []string{"How much of the tape does it need?", "How much tape does a busy beaver need?", "This is a starting point"}

// output matches a transcript, which make results fills in.
var output = regexp.MustCompile("(?ms)^```console\n.*?^```$")

// Leftovers lists the placeholders that still stand in an experiment's pages, each as a message.
// An experiment whose pages are as make experiment wrote them has none, since nobody has yet begun on it.
func Leftovers(repo fs.FS, name string) (faults []string, err error) {
	n, err := named("experiment", name)
	if err != nil {
		return nil, err
	}
	files, _, err := n.plan("experiment")
	if err != nil {
		return nil, err
	}
	begun := false
	for _, f := range files {
		if path.Ext(f.name) != ".md" {
			continue
		}
		text, _ := fs.ReadFile(repo, f.name) // a page that has gone has changed
		begun = begun || words(text) != words(f.text)
		for _, phrase := range placeholders {
			if strings.Contains(words(text), phrase) {
				faults = append(faults, f.name+" still has the scaffold's “"+phrase+"”: put your own words in its place")
			}
		}
	}
	if !begun {
		return nil, nil
	}
	return faults, nil
}

// words is a page without its transcripts and its line breaks.
func words(page []byte) string {
	return strings.Join(strings.Fields(output.ReplaceAllString(strings.ReplaceAll(string(page), "\r\n", "\n"), "")), " ")
}
