// Package contract holds the tests of the project's shape: the released Go API,
// what go doc shows of it, and the direction of imports. It never holds product code.
package contract
