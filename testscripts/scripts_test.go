package testscripts_test

import (
	"testing"

	"saigen/tools/harness"
)

func TestMain(m *testing.M) { harness.Main(m) }

func TestScripts(t *testing.T) { harness.Scripts(t, "..") }

func TestTranscripts(t *testing.T) { harness.Transcripts(t, "..") }
