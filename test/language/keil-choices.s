; options: --cpu=Cortex-M4.fp
; The words are those that armasm 5 was seen to give.
        AREA    code, CODE
        IMPORT  far
top     ADDS    r1, r1, #1              ;= 1C49
        MUL     r1, r0                  ;= FB01 F100
        ADD     r2, r2, #-10            ;= F2A2 020A
        ADCS    r1, r9                  ;= EB51 0109
        STMFD   sp!, {r4, lr}           ;= B510
        POP     {r14}                   ;= F85D EB04
        STMFD   r5, {r0}                ;= F845 0C04
        LDR     r5, =5                  ;= F04F 0505
        LDR     r0, =2010               ;= F240 70DA
        VLDR.F32 s0, =2                 ;= EEB0 0A00
        VMOV.F  s0, #0x3F800000         ;= EEB7 0A00
        NEG     r2, r2                  ;= F1C2 0200
        MOVEQ   r0, #1                  ;= BF0C 2001
        MOVNE   r0, #0                  ;= 2000
; A label, or a branch, ends a block that the assembler made.
again   ADDNE   r2, #1                  ;= BF18 3201
        BNE     again                   ;= D1FC
        B       next                    ;= E7FF
next    B       far                     ;= F7FF BFFE
        LDR     r1, [r4, #LATER]        ;= 6861
        PUSH{r1,lr}                     ;= B502
        SPACE   256
        BNE     . - 0x110               ;= F47F AF76
LATER   EQU     4
        END
