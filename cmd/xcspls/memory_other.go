//go:build !linux

package main

func fitMemoryLimit() {}

func prepareHeap(int64) {}
