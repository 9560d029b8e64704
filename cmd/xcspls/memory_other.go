//go:build !linux

package main

func fitMemoryLimit() {}
