<?php

namespace App\Cases;

use App\Models\Author;

class LazyRelationInHelper
{
    public function run()
    {
        return Author::all()->map(fn ($author) => $this->describe($author));
    }

    private function describe(Author $author)
    {
        return ['name' => $author->name, 'titles' => $author->books->pluck('title')];
    }
}
