package wide

import (
	"flag"
	"testing"
)

func TestMain(m *testing.M) {
	if flag.Parse(); testing.Short() {
		*seeds /= 20
	}
	m.Run()
}
