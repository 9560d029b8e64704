package global

import (
	"regexp"
	"strings"
)

var (
	listInSignature = regexp.MustCompile(`\[ (.*?) \.\.\. \]`)
	variableInEntry = regexp.MustCompile(`\b(?:term|var|origin)\b`)
	// usualWords have a neutral choice, or a spelling that nobody would guess.
	usualWords = strings.NewReplacer("coef", "1", " end ", " <nil/> ", "comparison", "<eq/>")
)

// Template is the signature of g with the scope in its lists of variables, which
// share it evenly. The other words stay, for the modeller to replace.
func Template(g *Global, scope []string) string {
	lists := len(variableInEntry.FindAllString(g.Signature, -1))
	return listInSignature.ReplaceAllStringFunc(usualWords.Replace(g.Signature), func(list string) string {
		entry := listInSignature.FindStringSubmatch(list)[1]
		entries := []string{entry}
		if variableInEntry.MatchString(entry) && len(scope) > 0 {
			share := (len(scope) + lists - 1) / lists
			entries = nil
			for _, name := range scope[:share] {
				entries = append(entries, variableInEntry.ReplaceAllLiteralString(entry, name))
			}
			scope, lists = scope[share:], lists-1
		}
		return "[ " + strings.Join(entries, " ") + " ]"
	})
}
