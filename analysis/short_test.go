package analysis

import "testing"

// shortened is a number of draws, or a twentieth of it with -short, which has to be quick under an emulator.
func shortened(draws uint64) uint64 {
	if testing.Short() {
		return draws / 20
	}
	return draws
}
