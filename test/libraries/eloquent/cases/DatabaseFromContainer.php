<?php

namespace App\Cases;

use App\Models\Author;

class DatabaseFromContainer
{
    public function run()
    {
        return Author::all()->map(fn ($author) => app('db')->table('books')->where('author_id', $author->id)->count());
    }
}
