<?php

namespace App\Cases;

use App\Models\Book;

class EagerLoadOnLazyChunks
{
    public function run()
    {
        return Book::with('author')->lazy()->map(fn ($book) => $book->author->name)->all();
    }
}
