<?php

namespace App\Cases;

use App\Models\Book;

class SortedByPath
{
    public function run()
    {
        return Book::all()->sortBy('author.name')->count();
    }
}
