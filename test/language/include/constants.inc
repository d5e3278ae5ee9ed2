INCLUDED EQU    3
        END
This line is never read.
