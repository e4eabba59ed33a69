<?php

namespace App\Cases;

use App\Models\Author;

class CountedRelation
{
    public function run()
    {
        return Author::withCount('books')->get()->map(fn ($author) => $author->books_count);
    }
}
