package wire

import (
	"context"
	"sync"
)

// Cancels holds the work that the client may cancel, by the key under which it knows it.
type Cancels[K comparable] struct{ table sync.Map }

// Register holds cancel until the function returned is called.
func (c *Cancels[K]) Register(key K, cancel context.CancelFunc) func() {
	c.table.Store(key, cancel)
	return func() { c.table.Delete(key) }
}

// Cancel ends the work of a key, if there is any.
func (c *Cancels[K]) Cancel(key K) {
	if cancel, ok := c.table.Load(key); ok {
		cancel.(context.CancelFunc)()
	}
}
