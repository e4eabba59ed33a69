@each('parts.byline', $rows, 'book')
