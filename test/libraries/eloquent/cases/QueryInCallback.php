<?php

namespace App\Cases;

use App\Models\Author;
use App\Models\Book;

class QueryInCallback
{
    public function run()
    {
        return Book::all()->map(fn ($book) => Author::find($book->author_id)->name);
    }
}
