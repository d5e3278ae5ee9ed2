; The usual statements, assembled once at build time so that V8's cache holds the code that reads them.
BASE    EQU     0x40000000
MASK    EQU     (1 << 4) - 1 :OR: 0x80
        GBLA    pass
        PRESERVE8
        AREA    |.text|, CODE, READONLY
        IMPORT  outside
        EXPORT  entry [WEAK]

        MACRO
$name   USUAL   $from
$name   PUSH    {r4-r7, lr}
1       MOVS    r0, #MASK
        MOV     r8, $from
        LDR     r0, =BASE + 0x1234
        LDR     r1, =outside
        LDR     r2, [r0, #4]
        LDR     r9, [sp, #8]
        LDRH    r2, [r0], #2
        LDRB    r2, [r0], #1
        STR     r2, [r0, r1, LSL #2]
        ADDS    r0, r0, r1
        SUB     r8, r9, #0x3F00
        ORR     r0, r0, r1, LSR #3
        LSLS    r0, r0, #2
        MLA     r0, r1, r2, r3
        CMP     r0, #1
        ITE     EQ
        MOVEQ   r0, #1
        MOVNE   r0, #2
        BNE     %B1
        BEQ     %F2
        BL      $name
        BL      outside
2       STMDB   sp!, {r0, r1}
        POP     {r4-r7, pc}
        ALIGN
        LTORG
        MEND

        ARM
entry   USUAL   r1
        MRS     r0, CPSR
        MSR     CPSR_c, r0
        THUMB
        IF :DEF:pass
second  USUAL   r2
        ELSE
        ENDIF
        DCD     entry, 1
        DCB     "text", 0
        SPACE   3
        END
