//go:build !purego

package lanes

import "testing"

func TestWithoutAVX2(t *testing.T) {
	defer func(had bool) { hasAVX2 = had }(hasAVX2)
	hasAVX2 = false
	TestReviseFollowsTheDefinition(t)
	TestWideKernelsEqualTheirPlainTwins(t)
	TestSmallestFollowsTheDefinition(t)
}
