<?php

namespace App\Cases;

use App\Models\Author;

class PluckedPathBeyondTheLoad
{
    public function run()
    {
        return Author::with('books')->get()->pluck('books.*.reviews')->count();
    }
}
