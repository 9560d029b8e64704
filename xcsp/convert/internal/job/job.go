// Package job holds what both directions of a conversion need: its place in the
// source, its limits, its refusal and its output. It never knows a constraint.
package job

import (
	"context"
	"fmt"
	"strings"

	"github.com/xcspls/xcspls/xcsp"
)

// Place is the part of the source that is being converted.
type Place struct {
	Offset  int
	Subject string // How a message names it.
}

// Job is one conversion. A refusal unwinds the stack as far as [Run], so that
// the code for a constraint states its meaning and has no errors to pass on.
type Job struct {
	Context  context.Context
	Instance *xcsp.Instance
	At       Place

	dropObjective bool
	objective     *Refusal // Held back, since any other refusal matters more.
	charged       float64
	steps         int64
}

// Refusal says what cannot be converted.
type Refusal struct {
	Line      int
	Message   string
	Objective bool
}

func (r *Refusal) Error() string { return r.Message }

// abort is the value of the panic that ends a job.
type abort struct{ error }

// Run does a conversion.
func Run(ctx context.Context, in *xcsp.Instance, dropObjective bool, convert func(*Job) string) (text string, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case abort:
			text, err = "", cause.error
		default:
			panic(cause)
		}
	}()
	j := &Job{Context: ctx, Instance: in, dropObjective: dropObjective}
	text = convert(j)
	if j.objective != nil {
		return "", j.objective
	}
	return text, nil
}

// Refuse ends the job, with a message about the current place.
func (j *Job) Refuse(format string, args ...any) {
	panic(abort{j.refusal(fmt.Sprintf(format, args...))})
}

// DropObjective notes that the current place is not hard. Unless the user
// allowed that, the job is refused once all the rest has been converted.
func (j *Job) DropObjective(reason string) {
	if !j.dropObjective && j.objective == nil {
		j.objective = j.refusal(reason)
		j.objective.Objective = true
	}
}

func (j *Job) refusal(message string) *Refusal {
	before := j.Instance.Text[:j.At.Offset]
	line := 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	if j.At.Subject != "" {
		message = j.At.Subject + ": " + message
	}
	return &Refusal{Line: line, Message: message}
}

// Excerpt shortens the user's text for a message.
func Excerpt(text string) string {
	const most = 60
	if len(text) > most {
		return strings.ToValidUTF8(text[:most], "") + "…"
	}
	return text
}
