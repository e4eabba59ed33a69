<?php

namespace App\Cases;

use App\Models\Book;

class NothingMissingPerRow
{
    public function run()
    {
        foreach (Book::with('author')->get() as $book) {
            $book->loadMissing('author');
        }
    }
}
