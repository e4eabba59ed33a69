<?php

namespace App\Cases;

use App\Models\Book;

class LazyRelation
{
    public function run()
    {
        $lines = [];
        foreach (Book::all() as $book) {
            $lines[] = $book->title . ' by ' . $book->author->name;
        }
        return $lines;
    }
}
