package wire

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"
)

const (
	maxMessageSize = 1 << 30
	// flushTimeout bounds the wait, at the end of a session, for a client that has stopped reading.
	flushTimeout = time.Second
)

// A Stream frames messages, and differs from jsonrpc2's own in four ways.
//
// Writes are queued and never block. Otherwise the read loop could wait to write
// to a client that is itself waiting to write, and neither would read again.
//
// It tells when it fails or its input ends. The connection tells only once every
// request is answered, and one may be waiting for an analysis.
//
// It answers a message that cannot be read, and goes on.
//
// It keeps no buffer, which would stay as large as the largest document ever opened.
type Stream struct {
	client io.ReadWriteCloser
	input  *bufio.Reader
	ended  func(error)

	mu      sync.Mutex
	queue   [][]byte
	flushed chan struct{} // Closed when the queue is written. Nil while nothing is being written.
}

// NewStream calls ended when the client's stream fails or ends.
func NewStream(client io.ReadWriteCloser, ended func(error)) *Stream {
	return &Stream{client: client, input: bufio.NewReader(client), ended: ended}
}

// Read fails only with the input, or on a header after which no message can be found.
func (s *Stream) Read(ctx context.Context) (jsonrpc2.Message, int64, error) {
	for {
		body, err := s.readBody()
		if err != nil {
			s.ended(err)
			return nil, 0, err
		}
		message, refusal := decodeMessage(body)
		if refusal == nil {
			return message, int64(len(body)), nil
		}
		_, _ = s.Write(ctx, refusal) // It only queues.
	}
}

func (s *Stream) readBody() ([]byte, error) {
	length := -1
	for {
		line, err := s.input.ReadSlice('\n')
		if err != nil {
			return nil, err
		}
		header := strings.TrimSpace(string(line))
		key, value, isField := strings.Cut(header, ":")
		if strings.EqualFold(key, "Content-Length") {
			if length, err = strconv.Atoi(strings.TrimSpace(value)); err != nil {
				return nil, jsonrpc2.ErrInvalidHeader
			}
		}
		switch {
		case isField:
		case header != "" || length < 0 || length > maxMessageSize:
			return nil, jsonrpc2.ErrInvalidHeader
		default:
			body := make([]byte, length)
			_, err := io.ReadFull(s.input, body)
			return body, err
		}
	}
}

func (s *Stream) Write(_ context.Context, message jsonrpc2.Message) (int64, error) {
	body := jsonrpc2.AppendMessage(nil, message)
	frame := append(fmt.Appendf(nil, "Content-Length: %d\r\n\r\n", len(body)), body...)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.queue = append(s.queue, frame)
	if s.flushed == nil {
		s.flushed = make(chan struct{})
		go s.flush()
	}
	return int64(len(frame)), nil
}

func (s *Stream) flush() {
	for queue := s.take(); queue != nil; queue = s.take() {
		for _, data := range queue {
			if _, err := s.client.Write(data); err != nil {
				s.ended(err)
			}
		}
	}
}

func (s *Stream) take() [][]byte {
	s.mu.Lock()
	defer s.mu.Unlock()
	queue := s.queue
	if s.queue = nil; queue == nil {
		close(s.flushed)
		s.flushed = nil
	}
	return queue
}

// Close is what the connection calls. The client's stream stays open until Finish.
func (s *Stream) Close() error { return nil }

// Finish writes what is queued, and closes the client's stream.
func (s *Stream) Finish() {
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
