//go:build !linux

package main

import (
	"fmt"
	"os"
	"runtime"
)

func describeHost() string {
	return fmt.Sprintf("%d cores, %s/%s, %s; memory is measured only on Linux", runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version())
}

func peakMemory(*os.ProcessState) int64 { return 0 }

func forgetOwnPeak() {}
