package main

import (
	"context"
	"regexp"

	"github.com/xcspls/xcspls/xcsp"
)

var formatRow = row{
	name:    "format",
	title:   "Reading a copy with no indentation and every count wrong, and then formatting or tidying it",
	columns: []column{{"Text MB", 2, false}, millisecondsOf("Format"), millisecondsOf("Tidy")},
	measure: (*bench).measureFormatting,
}

var (
	indentation = regexp.MustCompile(`(?m)^[ \t]+`)
	countValue  = regexp.MustCompile(`( (?:nb[A-Z]\w+|arity)=")\d+`)
)

func (b *bench) measureFormatting(_ context.Context, l *loaded) ([]float64, error) {
	text := countValue.ReplaceAllString(indentation.ReplaceAllString(l.Text, ""), "${1}0")
	return b.median(func() ([]float64, error) {
		var err error
		format := timed(func() {
			var edits []xcsp.Edit
			edits, err = xcsp.Parse(text).Format("")
			xcsp.Apply(text, edits)
		})
		tidy := timed(func() { xcsp.Apply(text, xcsp.Parse(text).Tidy()) })
		return []float64{float64(len(text)) / 1e6, format, tidy}, err
	})
}
