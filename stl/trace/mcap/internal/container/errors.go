package container

import "fmt"

// checkOpcode refuses what the format does not define. To skip it could lose a damaged chunk unseen.
func checkOpcode(opcode byte) error {
	if opcode == 0 || opDataEnd < opcode && opcode < opFirstPrivate {
		return fmt.Errorf("the log is damaged: no record has the opcode %#02x", opcode)
	}
	return nil
}

func pastLimit(what string, size uint64) error {
	return fmt.Errorf("%s of %d bytes is past the limit of %d MiB", what, size, MaxRecordBytes>>20)
}

func tooShort(record string) error {
	return fmt.Errorf("the log is damaged: a %s record is too short for its fields", record)
}

// checkCRC compares two checksums. A writer that computes none states 0.
func checkCRC(of string, stated, computed uint32) error {
	if stated != 0 && stated != computed {
		return fmt.Errorf("the log is damaged: the checksum of %s is %08x, and should be %08x", of, computed, stated)
	}
	return nil
}
