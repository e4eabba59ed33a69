<?php

namespace App\Cases;

use App\Models\Book;

class FilteredByPath
{
    public function run()
    {
        return Book::all()->where('author.name', 'Author 1')->count();
    }
}
