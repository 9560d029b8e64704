package wire

import (
	"cmp"
	"encoding/json"
	"math"

	"go.lsp.dev/jsonrpc2"
)

// An envelope is a message that jsonrpc2 has refused, read loosely. A null member is nil.
type envelope struct {
	ID     any              `json:"id"`
	Method any              `json:"method"`
	Params *json.RawMessage `json:"params"`
	Result *json.RawMessage `json:"result"`
	Error  any              `json:"error"`
}

// decodeMessage returns the message in a frame, or else the answer that refuses it.
// Unlike jsonrpc2, it takes a member that is null for one that is absent.
func decodeMessage(body []byte) (message jsonrpc2.Message, refusal *jsonrpc2.Response) {
	if message, err := jsonrpc2.DecodeMessage(body); err == nil {
		return message, nil
	}
	if !json.Valid(body) {
		return nil, jsonrpc2.NewResponse(jsonrpc2.ID{}, nil, jsonrpc2.NewError(jsonrpc2.ParseError, "the message is not JSON"))
	}
	var e envelope
	_ = json.Unmarshal(body, &e) // What is no object leaves it empty, and is refused below.
	id := IDOf(e.ID)
	method, _ := e.Method.(string)
	switch hasID := id != (jsonrpc2.ID{}); {
	case e.Method == nil && hasID && e.Error != nil:
		return jsonrpc2.NewResponse(id, nil, jsonrpc2.Errorf(CodeRequestFailed, "%v", cmp.Or(Lookup(e.Error, "message"), any("no reason was given")))), nil
	case e.Method == nil && hasID:
		return jsonrpc2.NewResponse(id, orNull(e.Result), nil), nil
	case method != "" && hasID:
		return jsonrpc2.NewCall(id, method, orNull(e.Params)), nil
	case method != "" && e.ID == nil:
		return jsonrpc2.NewNotification(method, orNull(e.Params)), nil
	default:
		return nil, jsonrpc2.NewResponse(id, nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the message is no request, notification or response"))
	}
}

func orNull(member *json.RawMessage) jsonrpc2.RawMessage {
	if member == nil {
		return jsonrpc2.RawMessage("null")
	}
	return jsonrpc2.RawMessage(*member)
}

// IDOf converts decoded JSON to the identifier of a request. It is zero for what is none.
func IDOf(value any) (id jsonrpc2.ID) {
	switch value := value.(type) {
	case float64:
		if value == math.Trunc(value) {
			id = jsonrpc2.NewNumberID(int64(value))
		}
	case string:
		id = jsonrpc2.NewStringID(value)
	}
	return id
}
