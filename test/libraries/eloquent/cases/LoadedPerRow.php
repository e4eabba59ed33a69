<?php

namespace App\Cases;

use App\Models\Book;

class LoadedPerRow
{
    public function run()
    {
        $books = Book::all();
        foreach ($books as $book) {
            $book->load('author');
        }
    }
}
