"""The middle stage of reading: from lines of tokens to rows of cells.

Lines pass through the modules in this order:

    document      takes the lines one at a time, and gathers their rows into one matrix
    declarations  takes the size off a line such as int G[3][5] = …
    statements    splits a line into its title, its label such as "G =", and its rows
    formulas      recognises an equation or a polynomial, which is no row
    brackets      finds the rows inside brackets, and `calls` those inside np.array(…) and the like
    cells         splits a row into cells
    tables        takes off what programs print round a table, such as the numbers of its rows
    packing       splits a cell such as 10110 into five

Once the rows are known, three modules check what was set aside:

    headings      do the names of the columns fit the columns?
    titles        could a title be a mistyped row?
    claims        does the text give another size, or speak of a transpose?
"""
