; options: -cpu ARM926EJ-S -fpu vfp -apcs /inter/ropi
        AREA    code, CODE
start   ASSERT  {PC} = start :LAND: . = start :LAND: {CONFIG} = 32 :LAND: {ENDIAN} = "little"
        ASSERT  {CPU} = "ARM926EJ-S" :LAND: {ARCHITECTURE} = "5TEJ" :LAND: {FPU} = "VFPv1"
        ASSERT  {INTER} :LAND: {ROPI} :LAND: :LNOT: {RWPI} :LAND: {NOSWST} :LAND: :LNOT: {SWST}
        ASSERT  {ARMASM_VERSION} = |ads$version| :LAND: {armasm$version} / 10000 = 12
        ASSERT  {AREANAME} = "code" :LAND: ({INPUTFILE} :RIGHT: 11) = "built-ins.s"
        ASSERT  {TARGET_ARCH_5TEJ} :LAND: :LNOT: {TARGET_ARCH_7_M} :LAND: {TARGET_FEATURE_CLZ} :LAND: {TARGET_FPU_VFP}
        CODE16
        DCB     {CODESIZE}, {LINENUM}, {PCSTOREOFFSET}, {TARGET_ARCH_ARM} ;= 10 0A 0C 05
        OPT     2
        DCB     {OPT} :AND: 3           ;= 02
        END
