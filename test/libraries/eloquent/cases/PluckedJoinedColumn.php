<?php

namespace App\Cases;

use App\Models\Book;

class PluckedJoinedColumn
{
    public function run()
    {
        return Book::join('authors as author', 'author.id', '=', 'author_id')->pluck('author.name');
    }
}
