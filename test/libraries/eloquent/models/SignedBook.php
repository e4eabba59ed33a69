<?php

namespace App\Models;

use Illuminate\Database\Eloquent\Model;

class SignedBook extends Model
{
    protected $table = 'books';
    protected $appends = ['signature'];

    public function author()
    {
        return $this->belongsTo(Author::class);
    }

    public function getSignatureAttribute()
    {
        return $this->author->name;
    }
}
