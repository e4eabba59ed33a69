<?php

namespace App\Cases;

use App\Models\Book;

class SavePerRow
{
    public function run()
    {
        Book::where('stock', 0)->get()->each(function (Book $book) {
            $book->stock = 10;
            $book->save();
        });
    }
}
