package parallel

import (
	"slices"
	"testing"
)

func TestForRunsEachJobOnce(t *testing.T) {
	runs := make([]int, 1000)
	For(t.Context(), len(runs), func(i int) { runs[i]++ })
	if !slices.Equal(runs, slices.Repeat([]int{1}, len(runs))) {
		t.Error(runs)
	}
}

func TestForPanicsInTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "failed" {
			t.Errorf("recovered %v", cause)
		}
	}()
	For(t.Context(), 100, func(int) { panic("failed") })
}
