package bitset

// Matrix is a list of sets of one length, in one array.
type Matrix struct {
	Bits  []uint64
	Words int // The length of a row.
}

// NewMatrix returns an empty matrix.
func NewMatrix(rows, columns int) Matrix {
	return Matrix{make([]uint64, rows*Words(columns)), Words(columns)}
}

// Row returns row i, which shares the matrix's storage.
func (m Matrix) Row(i int) Set { return m.Bits[i*m.Words : (i+1)*m.Words] }

// Rows is the number of rows.
func (m Matrix) Rows() int {
	if m.Words == 0 {
		return 0
	}
	return len(m.Bits) / m.Words
}

// TransposeFrom makes m the transpose of source.
func (m Matrix) TransposeFrom(source Matrix) {
	var block [64]uint64
	height, width := source.Rows(), m.Rows()
	for top := 0; top < height; top += 64 {
		for left := 0; left < width; left += 64 {
			rows, columns := min(64, height-top), min(64, width-left)
			for i := range rows {
				block[i] = source.Bits[(top+i)*source.Words+left>>6]
			}
			clear(block[rows:])
			Transpose(&block, max(rows, columns))
			for i := range columns {
				m.Bits[(left+i)*m.Words+top>>6] = block[i]
			}
		}
	}
}

// Transpose transposes a block whose members lie in its first side rows and
// columns, by swapping ever smaller quadrants.
func Transpose(block *[64]uint64, side int) {
	masks := [...]uint64{0x5555555555555555, 0x3333333333333333, 0x0f0f0f0f0f0f0f0f,
		0x00ff00ff00ff00ff, 0x0000ffff0000ffff, 0x00000000ffffffff}
	size := 1
	for size < side {
		size *= 2
	}
	for level, mask := range masks {
		half := 1 << level
		if half >= size {
			return
		}
		for i := 0; i < size; i = (i + half + 1) &^ half {
			swap := (block[i&63]>>half ^ block[(i+half)&63]) & mask
			block[i&63] ^= swap << half
			block[(i+half)&63] ^= swap
		}
	}
}
