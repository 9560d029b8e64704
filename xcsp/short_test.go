package xcsp_test

import "testing"

// shortened is a number of rounds, or a twentieth of it with -short, which has to be quick under an emulator.
func shortened(rounds int) int {
	if testing.Short() {
		return rounds / 20
	}
	return rounds
}
