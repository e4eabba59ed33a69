<?php

namespace App\Cases;

use App\Models\Book;

class MissingLoadedPerRow
{
    public function run()
    {
        foreach (Book::all() as $book) {
            $book->loadMissing('author');
        }
    }
}
