<?php

namespace App\Cases;

use App\Models\Book;

class EagerRelation
{
    public function run()
    {
        return Book::with('author')->get()->map(fn ($book) => $book->author->name);
    }
}
