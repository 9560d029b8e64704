package lsp

import "testing"

func TestABadSettingIsShown(t *testing.T) {
	e := start(t, modernClient, object{"level": "strong"})
	contains(t, e.next(shown).Message, "level", "strong", "scdc")
}
