package main

import (
	"encoding/json"
	"io"

	"github.com/xcspls/xcspls/analysis"
)

// jsonOutput is check --format json.
type jsonOutput struct{}

func (jsonOutput) file(out io.Writer, src *source, result *analysis.Result, listing listing) error {
	return printJSON(out, newCheckReport(src, result, listing))
}

func (jsonOutput) end(io.Writer, exitStatus) error { return nil }

// checkReport is one line of check --format json.
type checkReport struct {
	File     string          `json:"file"`
	Level    analysis.Level  `json:"level"`
	Status   analysis.Status `json:"status"`
	Complete bool            `json:"complete"`
	Before   sizeReport      `json:"before"`
	After    sizeReport      `json:"after"`
	Seconds  secondsReport   `json:"seconds"`
	listing
}

type sizeReport struct {
	Values int64  `json:"values"`
	Tuples *int64 `json:"tuples"` // Null when they were not counted.
}

type secondsReport struct {
	Read   float64 `json:"read"`
	Build  float64 `json:"build"`
	Filter float64 `json:"filter"`
}

func newCheckReport(src *source, result *analysis.Result, listing listing) checkReport {
	return checkReport{
		File:     src.name,
		Level:    result.Level,
		Status:   result.Status,
		Complete: result.Complete,
		Before:   newSizeReport(result.Before),
		After:    newSizeReport(result.After),
		Seconds:  secondsReport{src.readTime.Seconds(), result.BuildTime.Seconds(), result.FilterTime.Seconds()},
		listing:  listing,
	}
}

func newSizeReport(size analysis.Size) sizeReport {
	if size.Tuples < 0 {
		return sizeReport{Values: size.Values}
	}
	return sizeReport{size.Values, &size.Tuples}
}

// printJSON prints value on one line.
func printJSON(out io.Writer, value any) error {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}
