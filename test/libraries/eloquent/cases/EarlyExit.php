<?php

namespace App\Cases;

use App\Models\Book;

class EarlyExit
{
    public function run()
    {
        foreach (Book::all() as $book) {
            if ($book->stock === 0) {
                return $book->author->name;
            }
        }
        return null;
    }
}
