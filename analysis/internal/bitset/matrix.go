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

// TransposeBand sets one word of each row of m from the 64 rows of source that it stands for.
func (m Matrix) TransposeBand(source Matrix, word int) {
	var block [64]uint64
	top, width := word<<6, m.Rows()
	rows := min(64, source.Rows()-top)
	for left := 0; left < width; left += 64 {
		columns := min(64, width-left)
		var some, all uint64 = 0, 1<<64 - 1
		for i := range rows {
			block[i] = source.Bits[(top+i)*source.Words+left>>6]
			some, all = some|block[i], all&block[i]
		}
		if some == all {
			// Equal rows, as in most of a large table: each column is full or empty.
			for i := range columns {
				block[i] = -(all >> i & 1) >> (64 - rows)
			}
		} else {
			clear(block[rows:])
			Transpose(&block, max(rows, columns))
		}
		for i := range columns {
			m.Bits[(left+i)*m.Words+word] = block[i]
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
