; Sorts the letters of a word by insertion, and prints them.

        GET     semihosting.inc

        AREA    Sort, CODE, READONLY
        ENTRY
        EXPORT  _start

_start  LDR     r0, =letters
        MOV     r1, #length
        BL      sort
        LDR     r1, =letters
        HOST    SYS_WRITE0
        FINISH

; Sorts r1 bytes at r0.
sort    ROUT
        MOV     r2, #1                  ; the bytes before this one are in order
10      CMP     r2, r1
        BXHS    lr
        LDRB    r3, [r0, r2]
        ADD     r12, r0, r2
20      CMP     r12, r0                 ; move larger bytes up, to open a gap
        BEQ     %F30
        LDRB    r4, [r12, #-1]
        CMP     r4, r3
        STRHIB  r4, [r12], #-1
        BHI     %B20
30      STRB    r3, [r12]
        ADD     r2, r2, #1
        B       %B10

        AREA    Letters, DATA, READWRITE

letters DCB     "assembler"
length  EQU     . - letters
        DCB     "\n", 0

        END
