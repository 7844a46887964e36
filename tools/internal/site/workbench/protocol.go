package workbench

import (
	"encoding/json"
	"errors"

	"saigen/tools/internal/shared/spec"
)

// A Request is one message from a page. With a Setup, it changes to that before it moves.
type Request struct {
	Setup *spec.Setup
	Move  Move
}

// A Server answers the messages of one page. The zero value is ready to use.
type Server struct {
	Pulse   func(step int64) // for its sessions
	session *Session
}

// Prepare is that of the session in hand.
func (s *Server) Prepare(timeUp func() bool) (more bool) {
	return s.session != nil && s.session.Prepare(timeUp)
}

// Answer takes a Request and returns a Frame, both as JSON.
func (s *Server) Answer(message []byte, timeUp func() bool) ([]byte, error) {
	var request Request
	if err := json.Unmarshal(message, &request); err != nil {
		return nil, err
	}
	if request.Setup != nil && (s.session == nil || !s.session.Amend(*request.Setup)) {
		if s.session != nil {
			s.session.Close()
		}
		s.session = NewSession(*request.Setup)
		s.session.Pulse = s.Pulse
	}
	if s.session == nil {
		return nil, errors.New("the first request needs a setup")
	}
	return json.Marshal(s.session.Move(request.Move, timeUp))
}
