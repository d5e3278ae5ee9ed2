; Builds a table of records with a macro, reads it through a storage map, and prints a bar chart.

        GET     semihosting.inc

record  RN      r4

        MAP     0, record
name    FIELD   8
moons   FIELD   4
SIZE    EQU     :INDEX: {VAR}

        GBLA    planets

        MACRO
        PLANET  $name, $moons=0
        LCLS    padded
padded  SETS    "$name"
        WHILE   :LEN: padded < 7
padded  SETS    padded :CC: " "
        WEND
        DCB     padded, 0
        DCD     $moons
planets SETA    planets + 1
        MEND

        AREA    Table, DATA, READONLY
table   PLANET  Venus, |
        PLANET  Earth, 1
        PLANET  Mars, 2
        ASSERT  . - table = planets * SIZE

        AREA    Chart, CODE, READONLY
        ENTRY
        EXPORT  _start

_start  LDR     record, =table
        MOV     r5, #planets
row     ADR     r1, name
        HOST    SYS_WRITE0
        LDR     r6, moons
bar     SUBS    r6, r6, #1
        ADRPL   r1, moon
        ADRMI   r1, newline
        HOST    SYS_WRITEC
        CMP     r6, #0
        BGE     bar
        ADD     record, record, #SIZE
        SUBS    r5, r5, #1
        BNE     row
        FINISH

moon    DCB     "o"
newline DCB     "\n"

        END
