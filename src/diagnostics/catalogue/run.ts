// Running a program: 9700 to 9799.
import { error } from "../message.js";

export const qemuMissing = error(
  9700,
  "armasm run needs QEMU, and qemu-system-arm is not on the PATH",
  "install it: apt install qemu-system-arm, or brew install qemu",
);
export const qemuFailed = error(9701, "QEMU {problem}");
export const cannotRunHere = error(9702, "armasm run needs a POSIX system", "on Windows, use it inside WSL");
export const cannotRunBigEndian = error(9703, "armasm run cannot run big-endian programs", "leave out --bi");
export const noMachineFits = error(
  9704,
  "no QEMU board for this processor has memory for {what}, at {address}",
  "use the memory at {ranges}; with no --ro-base, --rw-base or --scatter, the areas lie there",
);
export const noSuchLabel = error(9705, "--dump {name}: the program has no such label");
export const cannotListen = error(9706, "cannot wait for a debugger at {socket}: {reason}");
export const resetVectorNotThumb = error(
  9707,
  "the reset vector {address} has bit 0 clear, so a Cortex-M would fault at once",
  "mark the handler with PROC and ENDP, or add 1 to its address",
);

export const timedOut = error(
  9710,
  "the program was still running after {seconds} s{where}",
  "end it with a branch to itself (stop B stop), or raise --timeout",
);
export const faulted = error(9711, "{fault} at {address}");
export const ranOffTheEnd = error(
  9712,
  "the program ran past its last instruction, to {address}",
  "end it with a branch to itself: stop B stop",
);
export const leftTheProgram = error(
  9713,
  "the program went to {address}, where it has no code",
  "check the address that it last branched or returned to; a function that uses BL must first save lr",
);
