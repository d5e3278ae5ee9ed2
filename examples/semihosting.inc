; Asks a debugger or QEMU to print and to stop, in whichever state the code is in.

SYS_WRITEC      EQU     0x03            ; r1 points at a character
SYS_WRITE0      EQU     0x04            ; r1 points at text that ends in 0
SYS_EXIT        EQU     0x18            ; r1 is the reason
NORMAL_EXIT     EQU     0x20026

        MACRO
$label  HOST    $request
$label  LDR     r0, =$request
        IF {TARGET_PROFILE_M}
        BKPT    0xAB
        ELIF {CODESIZE} = 16
        SWI     0xAB
        ELSE
        SWI     0x123456
        ENDIF
        MEND

        MACRO
$label  FINISH
$label  LDR     r1, =NORMAL_EXIT
        HOST    SYS_EXIT
        MEND

        END
