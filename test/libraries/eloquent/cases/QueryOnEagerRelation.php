<?php

namespace App\Cases;

use App\Models\Author;

class QueryOnEagerRelation
{
    public function run()
    {
        return Author::with('books')->get()->map(fn ($author) => $author->books()->count());
    }
}
