package lsp

import (
	"io"
	"slices"
	"sync"
	"time"
)

// flushTimeout bounds the wait, at the end of a session, for a client that has stopped reading.
const flushTimeout = time.Second

// A sessionStream is the client's stream with two changes.
//
// Writes are queued and never block. Otherwise the read loop could wait to write
// to a client that is itself waiting to write, and neither would read again.
//
// It tells when it fails or its input ends. The connection tells only once every
// request is answered, and one may be waiting for an analysis.
type sessionStream struct {
	client io.ReadWriteCloser
	ended  func()

	mu      sync.Mutex
	queue   [][]byte
	flushed chan struct{} // Closed when the queue is written. Nil while nothing is being written.
}

func (s *sessionStream) Read(p []byte) (int, error) {
	n, err := s.client.Read(p)
	if n == 0 && err != nil {
		s.ended()
	}
	return n, err
}

func (s *sessionStream) Write(p []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.queue = append(s.queue, slices.Clone(p))
	if s.flushed == nil {
		s.flushed = make(chan struct{})
		go s.flush()
	}
	return len(p), nil
}

func (s *sessionStream) flush() {
	for queue := s.take(); queue != nil; queue = s.take() {
		for _, data := range queue {
			if _, err := s.client.Write(data); err != nil {
				s.ended()
			}
		}
	}
}

func (s *sessionStream) take() [][]byte {
	s.mu.Lock()
	defer s.mu.Unlock()
	queue := s.queue
	if s.queue = nil; queue == nil {
		close(s.flushed)
		s.flushed = nil
	}
	return queue
}

// Close is what the connection calls. The client's stream stays open until finish.
func (s *sessionStream) Close() error { return nil }

// finish writes what is queued, and closes the client's stream.
func (s *sessionStream) finish() {
	s.mu.Lock()
	flushed := s.flushed
	s.mu.Unlock()
	if flushed != nil {
		select {
		case <-flushed:
		case <-time.After(flushTimeout):
		}
	}
	s.client.Close()
}
